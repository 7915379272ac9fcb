emit: js
format: false
