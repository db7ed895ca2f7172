apiVersion: kafka.strimzi.io/v1
kind: Kafka
metadata:
  name: yardmaster
spec:
  kafka:
    listeners:
      - name: tls
        port: 9093
        type: internal
        tls: true
        authentication: {type: scram-sha-512}
        networkPolicyPeers:
          - podSelector:
              matchLabels: {app.kubernetes.io/part-of: yardmaster}
          # KEDA, and whatever sends orders.
          - namespaceSelector:
              matchLabels: {yardmaster-client: "true"}
    authorization: {type: simple}
    config:
      # The services make their topics with these. Partitions that are added later serve only new sites.
      num.partitions: 24
      default.replication.factor: 3
      min.insync.replicas: 2
      offsets.topic.replication.factor: 3
      transaction.state.log.replication.factor: 3
      transaction.state.log.min.isr: 2
      auto.create.topics.enable: false
    template:
      pod:
        topologySpreadConstraints:
          - maxSkew: 1
            topologyKey: kubernetes.io/hostname
            whenUnsatisfiable: DoNotSchedule
            labelSelector:
              matchLabels: {strimzi.io/name: yardmaster-kafka}
            matchLabelKeys: [strimzi.io/pool-name]
  entityOperator:
    userOperator: {}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaNodePool
metadata:
  name: controllers
  labels: {strimzi.io/cluster: yardmaster}
spec:
  replicas: 3
  roles: [controller]
  storage: {type: persistent-claim, size: 10Gi, deleteClaim: false}
  resources:
    requests: {cpu: 250m, memory: 1Gi}
    limits: {memory: 1Gi}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaNodePool
metadata:
  name: brokers
  labels: {strimzi.io/cluster: yardmaster}
spec:
  replicas: 3
  roles: [broker]
  storage: {type: persistent-claim, size: 200Gi, deleteClaim: false}
  resources:
    requests: {cpu: "2", memory: 6Gi}
    limits: {memory: 6Gi}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: yardmaster-services
  labels: {strimzi.io/cluster: yardmaster}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: yardmaster., patternType: prefix}
        operations: [All]
      - resource: {type: group, name: yardmaster., patternType: prefix}
        operations: [All]
      - resource: {type: transactionalId, name: yardmaster., patternType: prefix}
        operations: [All]
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: yardmaster-scaler
  labels: {strimzi.io/cluster: yardmaster}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: yardmaster., patternType: prefix}
        operations: [Describe]
      - resource: {type: group, name: yardmaster., patternType: prefix}
        operations: [Describe]
