emit: js
