apiVersion: apps/v1
kind: Deployment
metadata:
  name: reliability
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: reliability
  template:
    metadata:
      labels:
        app.kubernetes.io/name: reliability
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # The pause before SIGTERM, the 30 s of draining, and a margin.
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: server
          image: reliability
          ports:
            - name: grpc
              containerPort: 50051
          env:
            - name: Authentication__Tokens
              valueFrom:
                secretKeyRef:
                  name: reliability
                  key: tokens
            # The diagnostic socket needs a writable /tmp.
            - name: DOTNET_EnableDiagnostics
              value: "0"
          # The server sizes its lanes by the CPU limit.
          resources:
            requests:
              cpu: "2"
              memory: 2Gi
            limits:
              cpu: "2"
              memory: 4Gi
          readinessProbe:
            grpc:
              port: 50051
            periodSeconds: 5
            timeoutSeconds: 3
          livenessProbe:
            grpc:
              port: 50051
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          # Lets the gateway learn that the pod is going before its port closes.
          lifecycle:
            preStop:
              sleep:
                seconds: 5
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
