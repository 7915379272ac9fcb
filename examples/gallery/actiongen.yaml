uses: [actiongen/classes]
