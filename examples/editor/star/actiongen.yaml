metadata: true
uses: ['@editor/diagram']
