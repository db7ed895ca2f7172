# Needs the operators of Strimzi, CloudNativePG with its Barman Cloud plugin, KEDA and Prometheus. Values with "example" are yours to set.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: yardmaster
resources:
  - ../../base
  - ../../fleets/vda5050
  - ../../monitoring
  - kafka.yaml
  - postgres.yaml
  - scaling.yaml
configMapGenerator:
  - name: yardmaster
    behavior: merge
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=yardmaster-kafka-bootstrap:9093
      - KAFKA_SECURITY_PROTOCOL=SASL_SSL
      - KAFKA_SASL_MECHANISM=SCRAM-SHA-512
      - KAFKA_SSL_TRUSTSTORE_TYPE=PEM
      - KAFKA_SSL_TRUSTSTORE_LOCATION=/certificates/kafka/ca.crt
patches:
  - path: patches/kafka-client.yaml
    target: {kind: Deployment}
  - path: patches/order-service.yaml
  - path: patches/path-service.yaml
  - path: patches/vehicle-gateway.yaml
  - path: patches/scaling.yaml
    target: {kind: ScaledObject}
  - target: {kind: Ingress}
    patch: |-
      - {op: replace, path: /spec/rules/0/host, value: yardmaster.example.com}
      - {op: add, path: /spec/tls, value: [{hosts: [yardmaster.example.com], secretName: yardmaster-tls}]}
