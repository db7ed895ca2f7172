# The services. An overlay adds Kafka, PostgreSQL and one of the fleets.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - order-service.yaml
  - tactical-planner.yaml
  - operational-planner.yaml
  - path-service.yaml
  - inference-service.yaml
  - ingress.yaml
  - network-policies.yaml
components: [../pod]
configMapGenerator:
  - name: yardmaster
    literals:
      - QUARKUS_PROFILE=production
      - QUARKUS_HTTP_PORT=8080
