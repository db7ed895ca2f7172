apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [pod-monitor.yaml, alerts.yaml]
configMapGenerator:
  # Grafana's sidecar finds dashboards by this label.
  - name: yardmaster-dashboard
    files: [yardmaster.json=dashboard.json]
    options:
      disableNameSuffixHash: true
      labels: {grafana_dashboard: "1"}
