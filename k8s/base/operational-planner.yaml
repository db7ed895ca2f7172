apiVersion: apps/v1
kind: Deployment
metadata:
  name: operational-planner
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: operational-planner}
  template:
    metadata:
      labels: {app.kubernetes.io/name: operational-planner}
    spec:
      containers:
        - name: service
          image: yardmaster/operational-planner:latest
          resources:
            requests: {cpu: "2", memory: 2Gi}
            limits: {memory: 2Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: operational-planner
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: operational-planner}
