# One replica of each service, a simulated fleet, and plain Kafka and PostgreSQL, for kind or minikube.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: yardmaster
resources:
  - ../../base
  - ../../fleets/simulated
  - kafka.yaml
  - postgres.yaml
configMapGenerator:
  - name: yardmaster
    behavior: merge
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=kafka:9092
patches:
  - path: order-service.yaml
  - path: small.yaml
    target: {kind: Deployment}
