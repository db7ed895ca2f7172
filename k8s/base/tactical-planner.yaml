apiVersion: apps/v1
kind: Deployment
metadata:
  name: tactical-planner
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: tactical-planner}
  template:
    metadata:
      labels: {app.kubernetes.io/name: tactical-planner}
    spec:
      containers:
        - name: service
          image: yardmaster/tactical-planner:latest
          env:
            - {name: YARDMASTER_WARM_START_URL, value: "http://inference-service:8080"}
            - name: YARDMASTER_WARM_START_KEY
              valueFrom:
                secretKeyRef: {name: yardmaster-clients, key: warm-start}
            # Without a CPU limit, the default would count every core of the node.
            - {name: YARDMASTER_BATCH_THREADS, value: "1"}
          resources:
            requests: {cpu: "2", memory: 2Gi}
            limits: {memory: 2Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: tactical-planner
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: tactical-planner}
---
apiVersion: v1
kind: Service
metadata:
  name: tactical-planner
spec:
  selector: {app.kubernetes.io/name: tactical-planner}
  ports:
    - {name: http, port: 8080, targetPort: http}
