apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [vehicle-gateway.yaml]
components: [../../pod]
