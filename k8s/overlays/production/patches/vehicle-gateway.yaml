apiVersion: apps/v1
kind: Deployment
metadata:
  name: vehicle-gateway
spec:
  replicas: 2
  template:
    spec:
      containers:
        - name: service
          env:
            - {name: YARDMASTER_GATEWAY_MQTT_URL, value: "mqtts://mqtt.example.com:8883"}
            - {name: YARDMASTER_GATEWAY_SITES, value: "example"}
