apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - deployment.yaml
  - service.yaml
  - route.yaml
  - autoscaler.yaml
images:
  - name: reliability
    newName: registry.example.com/reliability
    newTag: 1.1.0
