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
            # The same sites as the gateway has.
            - {name: YARDMASTER_SERVED_SITES, value: "example"}
            - name: QUARKUS_DATASOURCE_JDBC_URL
              value: jdbc:postgresql://yardmaster-db-rw:5432/yardmaster?sslmode=verify-full&sslrootcert=/certificates/postgres/ca.crt
            - {name: QUARKUS_DATASOURCE_REACTIVE_URL, value: "postgresql://yardmaster-db-rw:5432/yardmaster"}
            - {name: QUARKUS_DATASOURCE_REACTIVE_POSTGRESQL_SSL_MODE, value: "verify-full"}
            - {name: QUARKUS_DATASOURCE_REACTIVE_HOSTNAME_VERIFICATION_ALGORITHM, value: "HTTPS"}
            - {name: QUARKUS_DATASOURCE_REACTIVE_TRUST_CERTIFICATE_PEM, value: "true"}
            - {name: QUARKUS_DATASOURCE_REACTIVE_TRUST_CERTIFICATE_PEM_CERTS, value: "/certificates/postgres/ca.crt"}
          volumeMounts:
            - {name: postgres-ca, mountPath: /certificates/postgres, readOnly: true}
      volumes:
        - name: postgres-ca
          secret:
            secretName: yardmaster-db-ca
            items: [{key: ca.crt, path: ca.crt}]
