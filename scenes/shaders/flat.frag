#version 330
// `flat` mixes nothing: the whole triangle has the colour of its last vertex.
flat in vec3 color;
out vec4 result;

void main()
{
    result = vec4(color, 1);
}
