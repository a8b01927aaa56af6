#include "scene/graph.h"

rz_node rz_node_default(void)
{
    return (rz_node){
        .parent = RZ_NO_NODE,
        .local = rz_mat4_identity(),
        .scale = {1, 1, 1},
        .rotation = {0, 0, 0, 1},
    };
}
