import { computed, createApp, h, nextTick, ref } from "vue";

const count = ref(1);
const double = computed(() => count.value * 2);
createApp({ render: () => h("p", { class: "count" }, double.value) }).mount("main");
count.value++;
nextTick(() => console.log(document.querySelector("main").innerHTML));
