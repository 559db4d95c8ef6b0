import * as THREE from "three";

const scene = new THREE.Scene();
const camera = new THREE.PerspectiveCamera(60, 1, 0.1, 100);
scene.add(new THREE.Mesh(new THREE.BoxGeometry(2, 2, 2), new THREE.MeshStandardMaterial({ color: "teal" })));
camera.position.z = 5;
camera.updateMatrixWorld();

const ray = new THREE.Raycaster();
ray.setFromCamera(new THREE.Vector2(0.1, 0.2), camera);
console.log(ray.intersectObject(scene)[0].distance.toFixed(4));
// Node has no WebGL, but every real scene needs the renderer.
document.body.onclick = () => new THREE.WebGLRenderer().render(scene, camera);
