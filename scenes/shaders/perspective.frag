#version 330
// Mixes uv evenly across the surface, which is the default.
smooth in vec2 uv;
uniform sampler2D map;
out vec4 result;

void main()
{
    result = texture(map, uv);
}
