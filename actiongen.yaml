# The standard definitions. Their descriptions go to a file of their own, which only actiongen/json loads.
templates: scripts/templates
