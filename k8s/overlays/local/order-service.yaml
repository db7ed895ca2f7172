apiVersion: apps/v1
kind: Deployment
metadata:
  name: order-service
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - {name: QUARKUS_DATASOURCE_REACTIVE_URL, value: "postgresql://postgres:5432/yardmaster"}
            - {name: QUARKUS_DATASOURCE_JDBC_URL, value: "jdbc:postgresql://postgres:5432/yardmaster"}
