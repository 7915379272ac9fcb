metadata: true
structTypes: true
