#version 330
// Lights each pixel, with a normal that is mixed from the vertices' own.
in vec3 eyePosition, eyeNormal;
uniform vec3 tint, toLight;
out vec4 result;

void main()
{
    vec3 N = normalize(eyeNormal), L = normalize(toLight), V = normalize(-eyePosition);
    float diffuse = max(dot(N, L), 0);
    float specular = pow(max(dot(reflect(-L, N), V), 0), 30);
    result = vec4(tint * (0.05 + diffuse) + 0.6 * specular, 1);
}
