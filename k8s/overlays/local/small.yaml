apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  template:
    spec:
      containers:
        - name: service
          resources:
            requests: {cpu: 100m, memory: 384Mi}
            limits: {memory: 768Mi}
