# Prometheus must select this and the rules. Some installations take only those with a certain label.
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: yardmaster
spec:
  selector:
    matchLabels: {app.kubernetes.io/part-of: yardmaster}
  podMetricsEndpoints:
    - port: http
      path: /q/metrics
      interval: 15s
      authorization:
        credentials: {name: yardmaster-clients, key: prometheus}
      relabelings:
        - {sourceLabels: [__meta_kubernetes_pod_label_app_kubernetes_io_name], targetLabel: job, replacement: yardmaster/$1}
