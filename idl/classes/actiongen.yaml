# The reference classes are a project of their own, so that they are in scope only for those who list them under `uses`.
idl: .
out: ../../generated/classes
strict: true
