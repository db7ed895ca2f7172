# The operator makes the secrets yardmaster-db-app and yardmaster-db-ca.
apiVersion: postgresql.cnpg.io/v1
kind: Cluster
metadata:
  name: yardmaster-db
spec:
  instances: 3
  bootstrap:
    initdb: {database: yardmaster, owner: yardmaster}
  postgresql:
    # An accepted order must outlive the primary. If the standby that has it goes too, no other is promoted.
    synchronous: {method: any, number: 1, failoverQuorum: true}
    parameters:
      max_connections: "300"
      shared_buffers: 1GB
    pg_hba: [hostnossl all all all reject]
  storage: {size: 100Gi}
  resources:
    requests: {cpu: "2", memory: 4Gi}
    limits: {memory: 4Gi}
  plugins:
    - name: barman-cloud.cloudnative-pg.io
      isWALArchiver: true
      parameters: {barmanObjectName: yardmaster-db}
  backup:
    volumeSnapshot: {className: example}
---
# The archive of the write-ahead log, which brings any backup up to the last minutes.
apiVersion: barmancloud.cnpg.io/v1
kind: ObjectStore
metadata:
  name: yardmaster-db
spec:
  retentionPolicy: 14d
  configuration:
    destinationPath: s3://example/yardmaster
    s3Credentials:
      accessKeyId: {name: yardmaster-backup, key: access-key-id}
      secretAccessKey: {name: yardmaster-backup, key: secret-access-key}
    wal: {compression: gzip}
    data: {compression: gzip}
---
# A copy outside the cluster. The archive is also pruned by these.
apiVersion: postgresql.cnpg.io/v1
kind: ScheduledBackup
metadata:
  name: yardmaster-db-daily
spec:
  cluster: {name: yardmaster-db}
  method: plugin
  pluginConfiguration: {name: barman-cloud.cloudnative-pg.io}
  immediate: true
  schedule: 0 0 3 * * *
---
apiVersion: postgresql.cnpg.io/v1
kind: ScheduledBackup
metadata:
  name: yardmaster-db
spec:
  cluster: {name: yardmaster-db}
  method: volumeSnapshot
  # Seconds come first: every six hours.
  schedule: 0 0 */6 * * *
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: database
spec:
  podSelector:
    matchLabels: {cnpg.io/cluster: yardmaster-db}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: order-service}
      ports: [{port: 5432}]
    - from:
        - podSelector:
            matchLabels: {cnpg.io/cluster: yardmaster-db}
    - from:
        - namespaceSelector:
            matchLabels: {yardmaster-client: "true"}
          podSelector:
            matchLabels: {app.kubernetes.io/name: cloudnative-pg}
      ports: [{port: 5432}]
    # The operator and Prometheus.
    - from:
        - namespaceSelector:
            matchLabels: {yardmaster-client: "true"}
      ports: [{port: 8000}, {port: 9187}]
