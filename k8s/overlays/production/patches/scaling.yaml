- {op: add, path: /spec/triggers/0/metadata/bootstrapServers, value: "yardmaster-kafka-bootstrap.yardmaster.svc:9093"}
- {op: add, path: /spec/triggers/0/metadata/tls, value: enable}
- {op: add, path: /spec/triggers/0/metadata/sasl, value: scram_sha512}
- {op: add, path: /spec/triggers/0/metadata/offsetResetPolicy, value: earliest}
# A partition that stands still is held by a failing site, which no replica would help.
- {op: add, path: /spec/triggers/0/metadata/excludePersistentLag, value: "true"}
# A site has one partition, and a partition one reader, so a lagging site can use no second replica.
- {op: add, path: /spec/triggers/0/metadata/limitToPartitionsWithLag, value: "true"}
# Each change moves some sites, and a site pauses while it moves.
- op: add
  path: /spec/advanced
  value:
    horizontalPodAutoscalerConfig:
      behavior:
        scaleUp:
          stabilizationWindowSeconds: 60
        scaleDown:
          stabilizationWindowSeconds: 1800
          policies: [{type: Pods, value: 1, periodSeconds: 600}]
