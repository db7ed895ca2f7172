# It answers for every vehicle of every site, so never run it beside the vehicle gateway.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [simulated-fleet.yaml]
components: [../../pod]
