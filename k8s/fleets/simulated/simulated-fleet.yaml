apiVersion: apps/v1
kind: Deployment
metadata:
  name: simulated-fleet
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: simulated-fleet}
  template:
    metadata:
      labels: {app.kubernetes.io/name: simulated-fleet}
    spec:
      containers:
        - name: service
          image: yardmaster/simulated-fleet:latest
          resources:
            requests: {cpu: 250m, memory: 1Gi}
            limits: {memory: 1Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: simulated-fleet
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: simulated-fleet}
