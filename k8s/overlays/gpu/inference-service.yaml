apiVersion: apps/v1
kind: Deployment
metadata:
  name: inference-service
spec:
  # A new pod might find no free GPU while all the old ones run.
  strategy:
    rollingUpdate: {maxSurge: 0, maxUnavailable: 1}
  template:
    spec:
      containers:
        - name: service
          env:
            - {name: YARDMASTER_INFERENCE_PROVIDER, value: cuda}
          resources:
            requests: {memory: 4Gi}
            limits: {memory: 4Gi, nvidia.com/gpu: "1"}
      tolerations:
        - {key: nvidia.com/gpu, operator: Exists, effect: NoSchedule}
