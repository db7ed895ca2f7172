apiVersion: apps/v1
kind: Deployment
metadata:
  name: vehicle-gateway
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: vehicle-gateway}
  template:
    metadata:
      labels: {app.kubernetes.io/name: vehicle-gateway}
    spec:
      containers:
        - name: service
          image: yardmaster/vehicle-gateway:latest
          env:
            - name: YARDMASTER_GATEWAY_MQTT_USERNAME
              valueFrom:
                secretKeyRef: {name: yardmaster-mqtt, key: username, optional: true}
            - name: YARDMASTER_GATEWAY_MQTT_PASSWORD
              valueFrom:
                secretKeyRef: {name: yardmaster-mqtt, key: password, optional: true}
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {memory: 1Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: vehicle-gateway
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: vehicle-gateway}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: gateway-to-mqtt
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: vehicle-gateway}
  policyTypes: [Egress]
  egress:
    - ports: [{port: 1883}, {port: 8883}]
