executable('shared-scene', '../faults/library.c', dependencies: internal, build_by_default: false)
