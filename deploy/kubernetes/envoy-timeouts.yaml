# For Envoy Gateway only, which otherwise ends every call after 15 s. A GRPCRoute has no timeout of its own.
#   kubectl apply -f deploy/kubernetes/envoy-timeouts.yaml
apiVersion: gateway.envoyproxy.io/v1alpha1
kind: BackendTrafficPolicy
metadata:
  name: reliability
spec:
  targetRefs:
    - group: gateway.networking.k8s.io
      kind: GRPCRoute
      name: reliability
  timeout:
    http:
      # The server bounds its own work, and a caller sets its own deadline.
      requestTimeout: "0s"
      # A large study sends nothing while it waits and runs.
      streamIdleTimeout: 1h
