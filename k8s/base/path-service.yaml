apiVersion: apps/v1
kind: Deployment
metadata:
  name: path-service
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: path-service}
  template:
    metadata:
      labels: {app.kubernetes.io/name: path-service}
    spec:
      containers:
        - name: service
          image: yardmaster/path-service:latest
          resources:
            requests: {cpu: "1", memory: 2Gi}
            limits: {memory: 2Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: path-service
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: path-service}
