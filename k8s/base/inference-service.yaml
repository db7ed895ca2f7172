apiVersion: apps/v1
kind: Deployment
metadata:
  name: inference-service
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: inference-service}
  template:
    metadata:
      labels: {app.kubernetes.io/name: inference-service}
    spec:
      containers:
        - name: service
          image: yardmaster/inference-service:latest
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {memory: 1Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: inference-service
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: inference-service}
---
apiVersion: v1
kind: Service
metadata:
  name: inference-service
spec:
  selector: {app.kubernetes.io/name: inference-service}
  ports:
    - {name: http, port: 8080, targetPort: http}
