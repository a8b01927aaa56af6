#version 450
layout(location = 0) in vec3 position;
layout(location = 1) in vec2 uv;
layout(location = 0) uniform mat4 modelViewProjectionMatrix;
layout(location = 0) out vec3 place;
layout(location = 1) noperspective out vec2 st;
layout(location = 2) flat out int corner;

void main()
{
    place = position * (1.0 + 0.2 * sin(9.0 * position.y));
    st = uv;
    corner = gl_VertexID;
    gl_Position = modelViewProjectionMatrix * vec4(place, 1);
}
