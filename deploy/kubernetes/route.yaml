# A Service alone balances connections, and a gRPC client keeps just one. A gateway balances each call, and ends TLS.
apiVersion: gateway.networking.k8s.io/v1
kind: GRPCRoute
metadata:
  name: reliability
spec:
  parentRefs:
    # The cluster's own Gateway.
    - name: gateway
  hostnames:
    - reliability.example.com
  rules:
    - backendRefs:
        - name: reliability
          port: 50051
