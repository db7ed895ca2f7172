# Whatever these policies do not name is denied, in both directions.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: services
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/part-of: yardmaster}
  policyTypes: [Ingress, Egress]
  ingress:
    # The ingress controller and Prometheus.
    - from:
        - namespaceSelector:
            matchLabels: {yardmaster-client: "true"}
      ports: [{port: 8080}]
  egress:
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
    # Kafka.
    - to: [{podSelector: {}}]
      ports: [{port: 9092}, {port: 9093}]
    # An OIDC issuer, and a collector of traces.
    - ports: [{port: 443}, {port: 8443}, {port: 4318}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: orders-to-database
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: order-service}
  policyTypes: [Egress]
  egress:
    - to: [{podSelector: {}}]
      ports: [{port: 5432}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: planner-to-inference
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: tactical-planner}
  policyTypes: [Egress]
  egress:
    - to:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: inference-service}
      ports: [{port: 8080}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: inference-from-planner
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: inference-service}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: tactical-planner}
      ports: [{port: 8080}]
