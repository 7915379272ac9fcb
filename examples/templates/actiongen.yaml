templates: templates
