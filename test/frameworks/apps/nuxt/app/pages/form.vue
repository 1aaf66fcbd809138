<script setup>
const text = ref('');
const answer = ref();

onBeforeRouteLeave(async () => {
  if (!text.value) return true;
  const leaves = await new Promise(resolve => (answer.value = resolve));
  answer.value = undefined;
  return leaves;
});
</script>

<template>
  <main>
    <h1>form</h1>
    <input id="note" v-model="text" />
    <p v-if="answer" id="dialog">
      <button id="stay" @click="answer(false)">Stay</button>
      <button id="leave" @click="answer(true)">Leave</button>
    </p>
  </main>
</template>
