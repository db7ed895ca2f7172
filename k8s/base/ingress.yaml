# It goes to the cluster's default ingress class. If there is none, set ingressClassName.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: yardmaster
  # For NGINX, whose defaults cut a request off at 60 s and a body at 1 MB. Learned assignment may
  # take 120 s, and events must not wait in a buffer. Give any other controller the same.
  annotations:
    nginx.ingress.kubernetes.io/proxy-read-timeout: "150"
    nginx.ingress.kubernetes.io/proxy-body-size: 17m
    nginx.ingress.kubernetes.io/proxy-buffering: "off"
    nginx.org/proxy-read-timeout: 150s
    nginx.org/client-max-body-size: 17m
    nginx.org/proxy-buffering: "false"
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
