copyValues: true
