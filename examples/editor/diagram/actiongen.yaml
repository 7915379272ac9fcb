metadata: true
