#version 330
// Mixes uv evenly across the screen, as early consoles did. The texture bends at the diagonal.
noperspective in vec2 uv;
uniform sampler2D map;
out vec4 result;

void main()
{
    result = texture(map, uv);
}
