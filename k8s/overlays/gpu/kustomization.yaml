# Production, with inference on NVIDIA GPUs. Needs NVIDIA's device plugin.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../production]
# Name your registry for this image here, and not in production: a renamed image would keep its tag.
images:
  - {name: yardmaster/inference-service, newTag: cuda}
patches:
  - path: inference-service.yaml
