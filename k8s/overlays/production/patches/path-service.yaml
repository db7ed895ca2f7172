apiVersion: apps/v1
kind: Deployment
metadata:
  name: path-service
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            # Real vehicles would otherwise brake before each node.
            - {name: YARDMASTER_RELEASE_AHEAD_SECONDS, value: "2"}
