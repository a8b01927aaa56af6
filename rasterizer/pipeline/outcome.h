/* How drawing a pass ends: well, or for want of memory for one of its parts. */
#ifndef RZ_PIPELINE_OUTCOME_H
#define RZ_PIPELINE_OUTCOME_H

typedef enum rz_outcome {
    RZ_DRAWN,
    RZ_NO_ROOM_FOR_DRAWS,
    RZ_NO_ROOM_FOR_BINS,
    RZ_NO_ROOM_FOR_ZBUFFER,
    RZ_NO_ROOM_FOR_LAYERS, /* of translucent fragments */
} rz_outcome;

#endif
