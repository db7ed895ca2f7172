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
    # An accepted order must outlive the primary.
    synchronous: {method: any, number: 1}
    parameters:
      max_connections: "300"
      shared_buffers: 1GB
    pg_hba: [hostnossl all all all reject]
  storage: {size: 100Gi}
  resources:
    requests: {cpu: "2", memory: 4Gi}
    limits: {memory: 4Gi}
  backup:
    volumeSnapshot: {className: example}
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
