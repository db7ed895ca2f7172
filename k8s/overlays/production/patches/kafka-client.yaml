apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: yardmaster-services, key: sasl.jaas.config}
          volumeMounts:
            - {name: kafka-ca, mountPath: /certificates/kafka, readOnly: true}
      volumes:
        - name: kafka-ca
          secret:
            secretName: yardmaster-cluster-ca-cert
            items: [{key: ca.crt, path: ca.crt}]
