#version 330
// Moves each vertex, and works out the normal from the slope of the wave.
in vec3 position;
uniform mat4 modelViewProjectionMatrix;
uniform float time, height;
out vec3 color;

void main()
{
    float phase = 14 * (position.x + 0.5 * position.z) - 6.2832 * time;
    float slope = 14 * height * cos(phase);
    vec3 N = normalize(vec3(-slope, 1, -0.5 * slope));
    color = vec3(0.8, 0.12, 0.1) * (0.15 + max(dot(N, normalize(vec3(1, 1, 1))), 0));
    gl_Position = modelViewProjectionMatrix * vec4(position + vec3(0, height * sin(phase), 0), 1);
}
