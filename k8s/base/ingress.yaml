# It goes to the cluster's default ingress class. If there is none, set ingressClassName.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: yardmaster
spec:
  rules:
    - host: yardmaster.localhost
      http:
        paths:
          - path: /v1/plans
            pathType: Prefix
            backend:
              service: {name: tactical-planner, port: {name: http}}
          - path: /v1/assignments
            pathType: Prefix
            backend:
              service: {name: inference-service, port: {name: http}}
          - path: /v1/models
            pathType: Prefix
            backend:
              service: {name: inference-service, port: {name: http}}
          - path: /
            pathType: Prefix
            backend:
              service: {name: order-service, port: {name: http}}
