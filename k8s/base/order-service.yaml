apiVersion: apps/v1
kind: Deployment
metadata:
  name: order-service
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: order-service}
  template:
    metadata:
      labels: {app.kubernetes.io/name: order-service}
    spec:
      containers:
        - name: service
          image: yardmaster/order-service:latest
          env:
            - name: QUARKUS_DATASOURCE_USERNAME
              valueFrom:
                secretKeyRef: {name: yardmaster-db-app, key: username}
            - name: QUARKUS_DATASOURCE_PASSWORD
              valueFrom:
                secretKeyRef: {name: yardmaster-db-app, key: password}
          resources:
            requests: {cpu: "1", memory: 2Gi}
            limits: {memory: 2Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: order-service
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: order-service}
---
apiVersion: v1
kind: Service
metadata:
  name: order-service
spec:
  selector: {app.kubernetes.io/name: order-service}
  ports:
    - {name: http, port: 8080, targetPort: http}
