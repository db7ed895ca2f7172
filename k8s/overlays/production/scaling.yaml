# Replicas follow the lag of their consumer groups. patches/scaling.yaml has what all share.
apiVersion: v1
kind: ConfigMap
metadata:
  name: yardmaster-scaler
data:
  username: yardmaster-scaler
---
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: kafka
spec:
  configMapTargetRef:
    - {parameter: username, name: yardmaster-scaler, key: username}
  secretTargetRef:
    - {parameter: password, name: yardmaster-scaler, key: password}
    - {parameter: ca, name: yardmaster-cluster-ca-cert, key: ca.crt}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: order-service
spec:
  scaleTargetRef: {name: order-service}
  minReplicaCount: 2
  maxReplicaCount: 8
  triggers:
    - type: kafka
      authenticationRef: {name: kafka}
      metadata: {consumerGroup: yardmaster.order-intake, topic: yardmaster.orders, lagThreshold: "5000"}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: tactical-planner
spec:
  scaleTargetRef: {name: tactical-planner}
  minReplicaCount: 2
  maxReplicaCount: 24
  triggers:
    - type: kafka
      authenticationRef: {name: kafka}
      metadata: {consumerGroup: yardmaster.tactical-planner, topic: yardmaster.progress, lagThreshold: "2000"}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: operational-planner
spec:
  scaleTargetRef: {name: operational-planner}
  minReplicaCount: 2
  maxReplicaCount: 24
  triggers:
    - type: kafka
      authenticationRef: {name: kafka}
      metadata: {consumerGroup: yardmaster.operational-planner, topic: yardmaster.progress, lagThreshold: "2000"}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: path-service
spec:
  scaleTargetRef: {name: path-service}
  minReplicaCount: 2
  maxReplicaCount: 12
  triggers:
    - type: kafka
      authenticationRef: {name: kafka}
      metadata: {consumerGroup: yardmaster.path-service, topic: yardmaster.reports, lagThreshold: "2000"}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: inference-service
spec:
  scaleTargetRef: {name: inference-service}
  minReplicaCount: 2
  maxReplicaCount: 4
  triggers:
    - type: kafka
      authenticationRef: {name: kafka}
      metadata: {consumerGroup: yardmaster.inference-service, topic: yardmaster.inference-requests, lagThreshold: "50"}
