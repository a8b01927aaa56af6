#version 330
// Lights each vertex. The rasterizer mixes the colours, so a highlight between vertices is lost.
in vec3 position, normal;
uniform mat4 modelViewMatrix, projectionMatrix;
uniform mat3 normalMatrix;
uniform vec3 tint, toLight;
out vec3 color;

void main()
{
    vec4 eye = modelViewMatrix * vec4(position, 1);
    vec3 N = normalize(normalMatrix * normal), L = normalize(toLight), V = normalize(-eye.xyz);
    color = tint * (0.05 + max(dot(N, L), 0)) + 0.6 * pow(max(dot(reflect(-L, N), V), 0), 30);
    gl_Position = projectionMatrix * eye;
}
