apiVersion: v1
kind: Service
metadata:
  name: reliability
spec:
  selector:
    app.kubernetes.io/name: reliability
  ports:
    - name: grpc
      port: 50051
      targetPort: grpc
      appProtocol: kubernetes.io/h2c
